{{ parameter_spans(ref('jgb_parameters'), {
    'lot_face': 'bigint', 'face_unit': 'bigint', 'fail_charge_percent': 'decimal(20, 10)',
    'information_time': 'string', 'netting_match_time': 'string', 'netting_notice_time': 'string', 'netting_agreed_time': 'string',
    'gross_match_time': 'string', 'target_time': 'string', 'cutoff_time': 'string', 'reversal_end_time': 'string',
}) }}
