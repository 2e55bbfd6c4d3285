imported:
    note {{app}} {{file_name(source_directory())}}
