#include <Eigen/Core>

#include "support/testing.hpp"

namespace support {
namespace {

TEST(Eigen, ViewsWithGapsGiveTheirOwnNumbers) {
  Eigen::Matrix3d matrix;
  matrix << 1, 2, 3, 4, 5, 6, 7, 8, 9;
  EXPECT_EQ(json(matrix), "[1.0,4.0,7.0,2.0,5.0,8.0,3.0,6.0,9.0]");
  EXPECT_EQ(json(matrix.row(0)), "[1.0,2.0,3.0]");
  EXPECT_EQ(json(matrix.col(1)), "[2.0,5.0,8.0]");
  EXPECT_EQ(json(matrix.diagonal()), "[1.0,5.0,9.0]");
  EXPECT_EQ(json(matrix.block(1, 1, 2, 2)), "[5.0,8.0,6.0,9.0]");
  const int numbers[] = {1, 0, 20, 0, 300};
  const Eigen::Map<const Eigen::Vector3i, 0, Eigen::InnerStride<2>> every_other(numbers);
  EXPECT_EQ(json(every_other), "[1,20,300]");
  EXPECT_EQ(jsonpress::profile_integers(every_other).histogram[3], 1U);
}

}  // namespace
}  // namespace support
