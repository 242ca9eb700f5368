{{ dated_rules('gc_repo_baskets', 'basket') }}
