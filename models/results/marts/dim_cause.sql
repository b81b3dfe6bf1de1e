{{ dimension_table('cause') }}
