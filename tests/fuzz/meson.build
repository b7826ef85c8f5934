foreach name : ['evaluate', 'format', 'framing']
  executable(
    name,
    name + '.c',
    exercise,
    include_directories: test_includes,
    dependencies: lsp,
    link_args: '-fsanitize=fuzzer',
  )
endforeach
