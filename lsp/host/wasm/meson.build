server_library = static_library(
  'mxlsp',
  lsp_sources + files('fiber.c', 'host.c'),
  include_directories: root_includes,
  dependencies: lsp_needs,
  pic: false,
)

# Linking is a script, because users may do it again with a GMP of their own.
libraries = meson.get_external_property('libraries') / 'lib'
custom_target(
  'mx.wasm',
  input: [server_library, core_library, libraries / 'libjansson.a', libraries / 'libgmp.a'],
  output: 'mx.wasm',
  command: [find_program('../../../tools/wasm/link.sh'), '@OUTPUT@', '@INPUT@'],
  depend_files: files('../../../tools/wasm/asyncify.py'),
  build_by_default: true,
)
