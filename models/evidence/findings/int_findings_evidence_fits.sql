select
    {{ finding('error', 'stale_fit', "'studies'") }},
    'The studies or their settings have changed since they were last fitted. Build again without '
    || '--exclude tag:fit.' as message
where
    (select min(studies.checksum) from {{ ref('stg_studies') }} as studies)
    is distinct from (select min(fits.checksum) from {{ ref('int_evidence_fits') }} as fits)
