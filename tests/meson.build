cmocka = dependency('cmocka', required: get_option('tests'))
test_includes = [include_directories('.'), core_includes]
exercise = files('support/agreement.c', 'support/exercise.c')

if get_option('fuzzers')
  subdir('fuzz')
endif
if not cmocka.found()
  subdir_done()
endif

support = declare_dependency(
  link_whole: static_library(
    'support',
    ['support/test.c', exercise],
    include_directories: test_includes,
    dependencies: [core, cmocka],
  ),
  include_directories: test_includes,
  dependencies: [lsp, cmocka],
)
tap = {
  'protocol': 'tap',
  'timeout': 600,
  'env': {
    'CMOCKA_MESSAGE_OUTPUT': 'TAP',
    'MX': mx.full_path(),
    'MX_BUILD': meson.project_build_root(),
    'MX_SANITIZER': get_option('b_sanitize'),
    'PYTHONDONTWRITEBYTECODE': '1',
  },
}

units = {'base': [], 'lectures': [], 'live': [], 'tracer': [], 'wire': []}
# The machines' tests make allocations fail, by standing between the core and its allocator.
# Apple's linker cannot arrange that, and must still build the rest.
if host_machine.system() != 'darwin'
  units += {'machines': ['-Wl,--wrap=meter_alloc', '-Wl,--wrap=meter_resize']}
endif
foreach name, link_args : units
  unit = executable(name, 'unit' / name + '.c', dependencies: support, link_args: link_args)
  test(name, unit, suite: 'unit', kwargs: tap)
endforeach

fixtures = executable(
  'run_fixtures',
  ['fixtures/fixtures.c', 'fixtures/render.c'],
  dependencies: support,
)
foreach name : [
  'actions',
  'completion',
  'coverage',
  'format',
  'growth',
  'hover',
  'inline',
  'references',
  'rename',
  'run_errors',
  'scope_errors',
  'selection',
  'signature_help',
  'structure',
  'syntax_errors',
  'trace',
  'type_errors',
  'types',
]
  test(name, fixtures, args: files('fixtures' / name + '.txt'), suite: 'fixtures', kwargs: tap)
endforeach

generate = find_program('properties/generate.py')
generated = executable('generated', 'properties/generated.c', dependencies: support)
programs = {}
foreach name, options : {'course': ['600'], 'notation': ['400', '--notation']}
  made = custom_target(
    name,
    output: name + '.txt',
    command: [generate, options],
    depend_files: files(
      'properties/course.py',
      'properties/desugar.py',
      'properties/notation.py',
      'properties/semantics.py',
    ),
    env: {'PYTHONDONTWRITEBYTECODE': '1'},
    capture: true,
  )
  programs += {name: made}
  test('generated_' + name, generated, args: made, suite: 'properties', kwargs: tap)
endforeach
test(
  'edits',
  executable('edits', 'properties/edits.c', dependencies: support),
  args: programs['course'],
  suite: 'properties',
  kwargs: tap,
)
test(
  'read_back',
  executable('read_back', 'properties/read_back.c', dependencies: support),
  args: custom_target(
    'expressions',
    output: 'expressions.txt',
    command: [find_program('properties/expressions.py'), '400'],
    capture: true,
  ),
  suite: 'properties',
  kwargs: tap,
)
test(
  'typing',
  executable('typing', 'properties/typing.c', dependencies: support),
  args: [examples, files('properties/rare_forms.mx')],
  suite: 'properties',
  kwargs: tap,
)
test(
  'calm',
  executable('calm', 'properties/calm.c', dependencies: support),
  args: files('properties/notation.mx'),
  suite: 'properties',
  kwargs: tap,
)

test('proofs', executable('proofs', 'cost/proofs.c', dependencies: support), suite: 'cost', kwargs: tap)
test(
  'soundness',
  executable('soundness', 'cost/soundness.c', dependencies: support),
  args: custom_target(
    'recursive_programs',
    output: 'recursive_programs.txt',
    command: [find_program('cost/generate.py'), '600'],
    depend_files: ['cost/textbook.mx', 'cost/textbook.py'],
    capture: true,
  ),
  suite: 'cost',
  kwargs: tap,
)

run_python = find_program('support/tap.py')
foreach suite, names : {
  'cli': ['commands', 'costs', 'docs', 'growth', 'library', 'limits', 'notation', 'plots', 'prelude', 'transcripts', 'writing'],
  'compatibility': ['released'],
  'cost': ['derived'],
  'server': ['clients', 'costs', 'language', 'live', 'native', 'pictures', 'prelude', 'process', 'storm', 'text', 'typing', 'views'],
}
  foreach name : names
    script = files(suite / 'test_' + name + '.py')
    test(suite + '_' + name, run_python, args: script, depends: mx, suite: suite, kwargs: tap)
  endforeach
endforeach

test(
  'install',
  run_python,
  args: files('cli/test_install.py'),
  depends: [mx, libmx, help_tags],
  suite: 'install',
  kwargs: tap,
)

if find_program('nvim', required: false).found()
  test('neovim', find_program('nvim/run'), depends: mx, suite: 'editors', kwargs: tap)
endif
