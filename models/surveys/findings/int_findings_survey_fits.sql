select
    {{ finding('error', 'stale_fit', "'surveys'") }},
    'The surveys, or something that their models rest on, have changed since they were last '
    || 'fitted. Build again without --exclude tag:fit.' as message
where
    exists (select 1 from {{ ref('int_topics') }})
    and not exists (select 1 from {{ ref('int_findings_survey_errors') }})
    and (select sums.checksum from {{ ref('int_survey_checksum') }} as sums)
    is distinct from (select min(fits.checksum) from {{ ref('int_indicator_fits') }} as fits)
union all
select
    severity,
    input,
    code,
    message
from {{ ref('int_indicator_fits') }}
where severity = 'error'
