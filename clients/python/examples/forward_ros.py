"""Forwards a ROS 1 or ROS 2 topic of PointCloud2 to a node of a tracker: forward_ros.py TOPIC TRACKER NODE"""

import argparse
import os
import sys
from collections.abc import Callable
from importlib.util import find_spec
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
    stamp = cloud.header.stamp
    time = stamp.sec + stamp.nanosec / 1e9 if hasattr(stamp, "nanosec") else stamp.to_sec()
    try:
        tracker.post(node, time, points)
    except (ambit.AmbitError, httpx.TransportError) as error:
        print(f"Dropped a frame: {error}", file=sys.stderr)


def listen_in_ros2(topic: str, receive: Callable[[Any], None]) -> None:
    import rclpy
    from rclpy.qos import qos_profile_sensor_data
    from sensor_msgs.msg import PointCloud2

    rclpy.init()
    node = rclpy.create_node("ambit_forwarder")
    node.create_subscription(PointCloud2, topic, receive, qos_profile_sensor_data)
    rclpy.spin(node)


def listen_in_ros1(topic: str, receive: Callable[[Any], None]) -> None:
    import rospy
    from sensor_msgs.msg import PointCloud2

    rospy.init_node("ambit_forwarder", anonymous=True)
    # Only a buffer that holds whole frames lets the queue drop the old ones.
    rospy.Subscriber(topic, PointCloud2, receive, queue_size=5, buff_size=1 << 26)
    rospy.spin()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("topic", "tracker", "node"):
        parser.add_argument(name)
    parser.add_argument("--url", default="http://localhost:8080")
    # ROS reads the other arguments itself.
    arguments, _ = parser.parse_known_args()
    listen = listen_in_ros2 if find_spec("rclpy") else listen_in_ros1
    # A frame that is a second late is worth less than the next one.
    with ambit.Client(arguments.url, os.environ.get("AMBIT_KEY"), patience=1) as client:
        tracker = client.tracker(arguments.tracker)
        listen(arguments.topic, lambda cloud: forward(cloud, tracker, arguments.node))


if __name__ == "__main__":
    main()
