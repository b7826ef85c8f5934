# These need only the core, jansson and an implementation of host/host.h.
lsp_sources = files(
  'features/commands.c',
  'features/code_actions.c',
  'features/configuration.c',
  'features/cost.c',
  'features/editing.c',
  'features/growth.c',
  'features/inline_results.c',
  'features/lifecycle.c',
  'features/methods.c',
  'features/navigation.c',
  'features/stepper.c',
  'features/structure.c',
  'features/subject.c',
  'features/synchronisation.c',
  'features/text_views.c',
  'host/jobs.c',
  'router.c',
  'server.c',
  'session/client.c',
  'session/convert.c',
  'session/costs.c',
  'session/diagnostics.c',
  'session/document.c',
  'session/held_requests.c',
  'session/live.c',
  'session/measurements.c',
  'session/pins.c',
  'session/prelude.c',
  'session/request.c',
  'session/settings.c',
  'session/user_jobs.c',
  'session/workspace.c',
  'wire/cost_json.c',
  'wire/framing.c',
  'wire/json.c',
  'wire/markup.c',
  'wire/picture_json.c',
  'wire/positions.c',
  'wire/results_json.c',
  'wire/rpc.c',
)

bundled = get_option('bundled')
lsp_needs = [core, dependency('jansson', version: '>= 2.14', static: bundled)]
root_includes = include_directories('..')

if wasm
  subdir('host/wasm')
  subdir_done()
endif

libuv_host_sources = files(
  'host/libuv/host.c',
  'host/libuv/spare_memory.c',
  'host/libuv/temporary_files.c',
  'host/libuv/transport.c',
)

lsp_needs += dependency(bundled ? 'libuv-static' : 'libuv', version: '>= 1.40', static: bundled)

lsp_library = static_library(
  'mxlsp',
  lsp_sources + libuv_host_sources,
  include_directories: root_includes,
  dependencies: lsp_needs,
)
lsp = declare_dependency(
  link_with: lsp_library,
  include_directories: root_includes,
  dependencies: lsp_needs,
)
