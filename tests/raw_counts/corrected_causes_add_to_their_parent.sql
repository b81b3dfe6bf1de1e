with deaths as (
    select * from {{ ref('int_corrected_deaths') }}
)

select parents.origin
from deaths as parents
inner join deaths as children on parents.row_id = children.parent_id
where not parents.is_leaf
group by parents.origin, parents.row_id, parents.deaths
having (abs(sum(children.deaths) - parents.deaths) <= 1e-9 * parents.deaths) is not true
