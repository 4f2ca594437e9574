-- Release 1 cannot read format 2. One of its replicas that was paused or cut off during the upgrade finds no lease when
-- it returns, which it takes for a database fault. It finds no probe either, so it stays unready and writes no more.
alter table lease rename to cluster_lease;
alter table probe rename to write_probe;

update cluster_lease set cluster = 0, address = '', renewed = 0;
