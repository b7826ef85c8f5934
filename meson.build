project(
  'mx',
  'c',
  version: '0.1.0',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-D_DEFAULT_SOURCE',
  '-D_DARWIN_C_SOURCE',
  cc.get_supported_arguments('-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla'),
  language: 'c',
)
if get_option('b_sanitize') != 'none' or get_option('fuzzers')
  add_project_arguments('-DMX_SANITIZED', '-fno-sanitize-recover=all', language: 'c')
endif
if get_option('fuzzers')
  # Tracing each comparison is the dearest part of a run, and the dictionary has the words anyway.
  add_project_arguments(
    '-fsanitize=fuzzer-no-link',
    '-fno-sanitize-coverage=trace-cmp,stack-depth,indirect-calls',
    language: 'c',
  )
endif

# That build is the server alone: see tools/wasm.sh.
wasm = host_machine.cpu_family() == 'wasm32'

subdir('core')
subdir('lsp')
if wasm
  subdir_done()
endif
subdir('cli')

mx = executable(
  'mx',
  cli_sources,
  dependencies: lsp,
  link_args: bundled ? ['-Wl,-rpath,$ORIGIN'] : [],
  install: true,
)

subdir('data')
subdir('editors')
subdir('examples')
subdir('tests')
subdir('bench')
