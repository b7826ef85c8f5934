lsp_sources = files(
  'commands.c',
  'convert.c',
  'documents.c',
  'editing.c',
  'errands.c',
  'framing.c',
  'growth.c',
  'inline_results.c',
  'jobs.c',
  'json.c',
  'lifecycle.c',
  'live.c',
  'markup.c',
  'methods.c',
  'navigation.c',
  'pins.c',
  'results_json.c',
  'rpc.c',
  'server.c',
  'settings.c',
  'stepper.c',
  'structure.c',
  'text_views.c',
  'transport.c',
)

bundled = get_option('bundled')
lsp_needs = [
  core,
  dependency('jansson', version: '>= 2.14', static: bundled),
  dependency(bundled ? 'libuv-static' : 'libuv', version: '>= 1.40', static: bundled),
]
root_includes = include_directories('..')

lsp_library = static_library(
  'mxlsp',
  lsp_sources,
  include_directories: root_includes,
  dependencies: lsp_needs,
)
lsp = declare_dependency(
  link_with: lsp_library,
  include_directories: root_includes,
  dependencies: lsp_needs,
)
