{{ typed_input('jgb_sent_lines') }}
