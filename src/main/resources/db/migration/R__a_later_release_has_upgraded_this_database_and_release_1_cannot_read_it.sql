-- Release 1 overlooks a later numbered migration, but refuses to start at a repeatable one that it does not have, and
-- prints its name. So this file's name is all that matters.
select 1;
