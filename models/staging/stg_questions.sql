{{ questions(ref('stg_input_rows'), ref('stg_settings')) }}
