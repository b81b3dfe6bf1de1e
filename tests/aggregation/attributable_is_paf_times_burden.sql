select {{ identity_keys('cells') }}
from {{ ref('attributable_burden') }} as cells
left join {{ ref('paf') }} as pafs
    on
        {{ same_keys('cells', 'pafs', 'measure') }}
        and pafs.endpoint = case
            when cells.measure in ('deaths', 'ylls') then 'mortality' else 'morbidity'
        end
where
    cells.measure != 'dalys'
    and (
        (cells.attributable is null) != (pafs.paf is null)
        or abs(cells.attributable - pafs.paf * cells.burden) > 1e-9 * abs(cells.attributable)
    )
