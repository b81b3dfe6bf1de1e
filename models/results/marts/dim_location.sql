{{ dimension_table('location') }}
