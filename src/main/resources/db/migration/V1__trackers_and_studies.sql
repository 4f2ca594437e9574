-- Instants are milliseconds of Unix time. Every blob starts with the version of its format.

-- A tracker's rows elsewhere go by its serial, which is random, so that nothing of a deleted tracker can reach a new
-- one with the same id. Each write moves head on from the value that its writer last saw, or is refused.
create table tracker (
    serial   ${key}  not null primary key,
    id       ${name} not null unique,
    head     bigint  not null,
    sequence bigint  not null,
    due      bigint,
    slots    bigint  not null
);
create index tracker_due on tracker (due) where due is not null;

create table tally (
    trackers bigint not null
);
insert into tally values (0);

create table snapshot (
    tracker ${key}  not null primary key,
    state   ${blob} not null
);

-- A row has an input, an update with its receipt, or both. Trackers' rows are interleaved on disk, where deleting one
-- costs several times as much as overwriting it. So after a snapshot a tracker uses its slots again, from the first.
create table journal (
    tracker  bigint not null,
    slot     bigint not null,
    sequence bigint,
    epoch    bigint,
    time     double precision,
    stored   bigint,
    body     ${blob},
    input    ${blob},
    primary key (tracker, slot)
);

-- What has happened since the snapshot.
create view tail as
    select tracker, slot, journal.sequence, epoch, time, stored, body, input
    from tracker join journal on tracker = serial and slot < slots;

-- Updates are copied here from the tail at each snapshot, so that a scan costs one row and these indexes grow in runs.
create table history (
    tracker  bigint           not null,
    sequence bigint           not null,
    epoch    bigint           not null,
    time     double precision not null,
    stored   bigint           not null,
    body     ${blob}          not null,
    primary key (tracker, sequence)
);
create index history_time on history (tracker, epoch, time);

-- Deleted trackers whose history is still to be removed.
create table discarded (
    tracker ${key} not null primary key
);

-- The one cluster that may use this database, and a replica through which to join it.
create table lease (
    cluster bigint not null,
    address text   not null,
    renewed bigint not null
);
insert into lease values (0, '', 0);

create table study (
    id       ${name}          not null primary key,
    serial   bigint           not null,
    status   text             not null,
    progress double precision not null,
    seen     bigint           not null,
    outcome  text
);

-- Written and emptied again, to learn whether a database that failed has room once more.
create table probe (
    filler ${blob} not null
);
