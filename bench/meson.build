executable(
  'profile_cost',
  'profile_cost.c',
  include_directories: core_includes,
  dependencies: core,
)
executable('cost', 'cost.c', dependencies: core)
