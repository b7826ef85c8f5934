foreach name, sources : {
  'evaluate': [],
  'features': [],
  'format': [],
  'framing': [],
  'programs': ['grammar.c'],
}
  executable(
    name,
    [name + '.c', sources, exercise],
    include_directories: test_includes,
    dependencies: name == 'framing' ? lsp : core,
    link_args: '-fsanitize=fuzzer',
  )
endforeach
