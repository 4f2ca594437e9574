"""Forwards a ROS 2 topic of PointCloud2 to a node of a tracker: forward_ros.py TOPIC TRACKER NODE"""

import argparse
import sys
from typing import Any

import httpx
import numpy as np

import ambit

# The NumPy types of PointField.datatype, from 1.
TYPES = ("i1", "u1", "i2", "u2", "i4", "u4", "f4", "f8")

# A driver's names for the fields that a tracker uses. Points' own times are left out, since their unit is the driver's.
NAMES = {"x": "x", "y": "y", "z": "z", "doppler": "doppler", "velocity": "doppler"}


def forward(cloud: Any, tracker: ambit.Tracker, node: str) -> None:
    """Posts one PointCloud2. The sensor stands where its node's configuration says."""
    used = {NAMES[field.name]: field for field in cloud.fields if field.name in NAMES}
    point = np.dtype(
        {
            "names": list(used),
            "formats": [(">" if cloud.is_bigendian else "<") + TYPES[field.datatype - 1] for field in used.values()],
            "offsets": [field.offset for field in used.values()],
            "itemsize": cloud.point_step,
        }
    )
    steps = (cloud.row_step, cloud.point_step)
    points: Any = np.ndarray((cloud.height, cloud.width), point, cloud.data, strides=steps)
    try:
        tracker.post(node, cloud.header.stamp.sec + cloud.header.stamp.nanosec / 1e9, points)
    except (ambit.AmbitError, httpx.TransportError) as error:
        print(f"Dropped a frame: {error}", file=sys.stderr)


def main() -> None:
    import rclpy
    from rclpy.qos import qos_profile_sensor_data
    from sensor_msgs.msg import PointCloud2

    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("topic", "tracker", "node"):
        parser.add_argument(name)
    parser.add_argument("--url", default="http://localhost:8080")
    arguments, ros_arguments = parser.parse_known_args()
    rclpy.init(args=ros_arguments)
    # A frame that is a second late is worth less than the next one.
    with ambit.Client(arguments.url, patience=1) as client:
        tracker = client.tracker(arguments.tracker)
        ros = rclpy.create_node("ambit_forwarder")
        ros.create_subscription(
            PointCloud2, arguments.topic, lambda cloud: forward(cloud, tracker, arguments.node), qos_profile_sensor_data
        )
        rclpy.spin(ros)


if __name__ == "__main__":
    main()
