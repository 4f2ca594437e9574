/** Point clouds and sensor poses: PCD, PLY, KITTI's rows of floats, and the binary layouts that they share with ROS. */
@NullMarked
package dev.ambit.formats.cloud;

import org.jspecify.annotations.NullMarked;
