{{ dimension_table('risk') }}
