#include <iostream>
#include <jsonpress/jsonpress.hpp>

std::error_code write_nan();

int main() {
  using jsonpress::errc;
  const std::error_code error = write_nan();
  const std::error_code other(error.value(), std::generic_category());
  const bool by_name = error == errc::non_finite_number && errc::non_finite_number == error &&
                       error != errc::too_deep && errc::non_finite_number != other;
  std::cout << "by name: " << by_name
            << ", by address: " << (error.category() == jsonpress::error_category()) << '\n';
}
