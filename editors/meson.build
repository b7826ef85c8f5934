# Neovim loads the packages under share/nvim/site by itself, for the prefixes /usr, /usr/local and
# ~/.local. The VS Code extension is packaged by `./dev package`.
plugin_dir = get_option('datadir') / 'nvim/site/pack/mx/start/mx'
install_subdir('nvim', install_dir: plugin_dir, strip_directory: true)

help_tags = custom_target(
  'help_tags',
  input: 'nvim/doc/mx.txt',
  output: 'tags',
  command: [find_program('help_tags.py'), '@INPUT@'],
  capture: true,
  install: true,
  install_dir: plugin_dir / 'doc',
)
