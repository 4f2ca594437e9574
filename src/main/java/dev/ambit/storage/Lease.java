package dev.ambit.storage;

import dev.ambit.storage.jdbc.Database;

/**
 * The right of one cluster to use the database. Its members keep renewing it, each leaving its address, so the
 * database is all that a new replica needs to find them; and it founds a cluster only when nobody has.
 */
public final class Lease {
    private static final long LAPSES_AFTER_MILLIS = 4000;

    /** A cluster, and the address of a member. */
    public record Holder(long cluster, String address) {}

    private final Database database;

    Lease(Database database) {
        this.database = database;
    }

    /** Takes the lease for a new cluster if it has lapsed, and gives its holder either way. */
    public Holder claim(Holder founder) {
        if (!database.engine().isShared()) {
            return founder;
        }
        String now = database.engine().now();
        return database.write(sql -> {
            sql.update(
                    "update cluster_lease set cluster = ?, address = ?, renewed = " + now + " where renewed < " + now
                            + " - ?",
                    founder.cluster(),
                    founder.address(),
                    LAPSES_AFTER_MILLIS);
            return sql.first(
                            "select cluster, address from cluster_lease",
                            row -> new Holder(row.getLong(1), row.getString(2)))
                    .orElseThrow();
        });
    }

    /** False if another cluster has the lease, which the member must then join. */
    public boolean renew(Holder member) {
        String renewal = "update cluster_lease set address = ?, renewed = "
                + database.engine().now() + " where cluster = ?";
        return !database.engine().isShared()
                || database.write(sql -> sql.update(renewal, member.address(), member.cluster())) == 1;
    }

    /** Lets the next replica found a cluster without waiting. */
    public void release(Holder lastMember) {
        if (database.engine().isShared()) {
            database.write(
                    sql -> sql.update("update cluster_lease set renewed = 0 where cluster = ?", lastMember.cluster()));
        }
    }
}
