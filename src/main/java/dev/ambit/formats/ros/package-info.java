/** ROS recordings: MCAP, ROS 1 bags and ROS 2's SQLite files, with their point clouds, laser scans and transforms. */
@NullMarked
package dev.ambit.formats.ros;

import org.jspecify.annotations.NullMarked;
