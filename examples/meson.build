examples = files(
  'abstract.mx',
  'bubblesort.mx',
  'closures.mx',
  'control.mx',
  'fib.mx',
  'mergesort.mx',
  'search.mx',
  'tour.mx',
  'traces.mx',
  'trees.mx',
)
install_data(examples, '../prelude/prelude.mx', install_dir: get_option('datadir') / 'doc/mx/examples')
