-- Events outlive the updates that gave them. An entry also says until when the stay lasted, so that the occupancy of a
-- zone at any time needs no search for exits; while the stay lasts, that is the largest double.
create table event (
    tracker  bigint           not null,
    sequence bigint           not null,
    ordinal  integer          not null,
    stored   bigint           not null,
    time     double precision not null,
    until    double precision,
    track    bigint           not null,
    place    text             not null,
    body     ${blob}          not null,
    primary key (tracker, sequence, ordinal)
);
create index event_time on event (tracker, time, sequence, ordinal);
create index event_until on event (tracker, until, time) where until is not null;

-- The first update after a reset. From its time on, what the tracks before first_track did is no longer counted.
create table restart (
    tracker     bigint           not null,
    sequence    bigint           not null,
    first_track bigint           not null,
    time        double precision not null,
    primary key (tracker, sequence)
);

-- An update's thinned points go through the journal as its body does, but have a table of their own to expire from.
alter table journal add column points ${blob};

drop view tail;
create view tail as
    select tracker, slot, journal.sequence, epoch, time, stored, body, input, points
    from tracker join journal on tracker = serial and slot < slots;

-- total counts a tracker's bytes up to and including the row, so that two rows tell how much lies between them.
create table sample (
    tracker  bigint  not null,
    sequence bigint  not null,
    stored   bigint  not null,
    total    bigint  not null,
    points   ${blob} not null,
    primary key (tracker, sequence)
);
