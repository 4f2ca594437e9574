// The usual way to find objects with the Point Cloud Library, for LidarReport to time Ambit against: a voxel grid, the
// largest plane taken for the ground, and Euclidean clusters of the rest. It tracks nothing and stores nothing.
//
// Each argument is a frame of float32 x, y and z. For each it prints the milliseconds taken, without reading the file,
// the milliseconds of processor time among them, and the number of clusters.

#include <pcl/filters/extract_indices.h>
#include <pcl/filters/voxel_grid.h>
#include <pcl/point_types.h>
#include <pcl/search/kdtree.h>
#include <pcl/segmentation/extract_clusters.h>
#include <pcl/segmentation/sac_segmentation.h>

#include <array>
#include <chrono>
#include <ctime>
#include <fstream>
#include <iostream>
#include <vector>

namespace {

using Point = pcl::PointXYZ;
using Cloud = pcl::PointCloud<Point>;

// Lengths are in metres.
constexpr float kVoxel = 0.2F;
constexpr double kGroundThickness = 0.2;
constexpr int kMostPlanesTried = 100;
constexpr double kClusterGap = 0.5;
constexpr int kLeastClusterPoints = 10;

Cloud::Ptr read(std::istream& in) {
  auto cloud = pcl::make_shared<Cloud>();
  std::array<float, 3> row{};
  while (in.read(reinterpret_cast<char*>(row.data()), sizeof row)) {
    cloud->push_back(Point(row[0], row[1], row[2]));
  }
  return cloud;
}

Cloud::Ptr thinned(const Cloud::ConstPtr& cloud) {
  pcl::VoxelGrid<Point> grid;
  grid.setLeafSize(kVoxel, kVoxel, kVoxel);
  grid.setInputCloud(cloud);
  auto kept = pcl::make_shared<Cloud>();
  grid.filter(*kept);
  return kept;
}

Cloud::Ptr withoutGround(const Cloud::ConstPtr& cloud) {
  pcl::SACSegmentation<Point> ransac;
  ransac.setModelType(pcl::SACMODEL_PLANE);
  ransac.setMethodType(pcl::SAC_RANSAC);
  ransac.setDistanceThreshold(kGroundThickness);
  ransac.setMaxIterations(kMostPlanesTried);
  ransac.setInputCloud(cloud);
  auto ground = pcl::make_shared<pcl::PointIndices>();
  pcl::ModelCoefficients plane;
  ransac.segment(*ground, plane);

  pcl::ExtractIndices<Point> others;
  others.setNegative(true);
  others.setIndices(ground);
  others.setInputCloud(cloud);
  auto kept = pcl::make_shared<Cloud>();
  others.filter(*kept);
  return kept;
}

std::vector<pcl::PointIndices> clusters(const Cloud::ConstPtr& cloud) {
  pcl::EuclideanClusterExtraction<Point> extraction;
  extraction.setClusterTolerance(kClusterGap);
  extraction.setMinClusterSize(kLeastClusterPoints);
  // Clustering has no use for neighbours in order, and is quicker without.
  extraction.setSearchMethod(pcl::make_shared<pcl::search::KdTree<Point>>(false));
  extraction.setInputCloud(cloud);
  std::vector<pcl::PointIndices> found;
  extraction.extract(found);
  return found;
}

}  // namespace

int main(int count, char** arguments) {
  for (int i = 1; i < count; i++) {
    std::ifstream file(arguments[i], std::ios::binary);
    const Cloud::Ptr cloud = read(file);
    if (cloud->empty()) {
      std::cerr << "No points could be read from " << arguments[i] << '\n';
      return 1;
    }
    const auto start = std::chrono::steady_clock::now();
    const std::clock_t ticks = std::clock();
    const auto found = clusters(withoutGround(thinned(cloud)));
    const std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - start;
    const double busy = 1e3 * static_cast<double>(std::clock() - ticks) / CLOCKS_PER_SEC;
    std::cout << taken.count() << ' ' << busy << ' ' << found.size() << '\n';
  }
}
