daicho:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('DAICHO_DATABASE', env_var('DAICHO_WORKSPACE', 'workspace') ~ '/warehouse.duckdb') }}"
      threads: "{{ env_var('DAICHO_THREADS', 2) | as_number }}"
      # Reopening the file between models costs a checkpoint each time. daicho build closes it when dbt is done.
      keep_open: true
      config_options:
        autoinstall_known_extensions: false
        autoload_known_extensions: false
        # So that DuckDB 1.4 and 1.5 can open a new warehouse. daicho build also migrates an existing one.
        storage_compatibility_version: v1.4.0
        preserve_insertion_order: false
        # Both of dbt's threads wait while a checkpoint is written.
        checkpoint_threshold: 256MB
        # DuckDB tries every method on every column, and these two hardly ever win.
        disabled_compression_methods: roaring,zstd
        # Freed blocks are used again, which spares the system clearing new pages.
        block_allocator_memory: 512MB
        # daicho build works on a copy, and syncs that once, before it publishes it.
        fsync_mode: "{{ env_var('DAICHO_FSYNC', 'STANDARD') }}"
        memory_limit: "{{ env_var('DAICHO_MEMORY_LIMIT', '4GB') }}"
      settings:
        TimeZone: UTC
        parquet_metadata_cache: true
    # daicho build --engine spark starts the session and lists the raw files.
    spark:
      type: spark
      method: session
      host: unused
      schema: default
      threads: 2
