daicho:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('DAICHO_DATABASE', env_var('DAICHO_WORKSPACE', 'workspace') ~ '/warehouse.duckdb') }}"
      threads: 2
      keep_open: false
      config_options:
        autoinstall_known_extensions: false
        autoload_known_extensions: false
      settings:
        TimeZone: UTC
        preserve_insertion_order: false
