"""A ROS 1 node that publishes four points about (5, 3) on /points, ten times a second, until it is stopped."""

import rospy
from sensor_msgs.point_cloud2 import create_cloud_xyz32
from sensor_msgs.msg import PointCloud2
from std_msgs.msg import Header

rospy.init_node("lidar")
publisher = rospy.Publisher("/points", PointCloud2, queue_size=1)
rate = rospy.Rate(10)
while not rospy.is_shutdown():
    publisher.publish(create_cloud_xyz32(Header(stamp=rospy.Time.now()), [(7, 3, 0), (5, 4, 0), (3, 3, 0), (5, 2, 0)]))
    rate.sleep()
