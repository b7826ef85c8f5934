std = 'luajit'
max_line_length = 100
read_globals = {
  vim = {
    other_fields = true,
    -- Options, variables and the documented points of extension are there to be assigned.
    fields = {
      b = { read_only = false, other_fields = true },
      bo = { read_only = false, other_fields = true },
      g = { read_only = false, other_fields = true },
      o = { read_only = false, other_fields = true },
      diagnostic = {
        other_fields = true,
        fields = { handlers = { read_only = false, other_fields = true } },
      },
      ui = { read_only = false, other_fields = true },
    },
  },
}
