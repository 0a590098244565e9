// Arithmetic on a short row of floats. Each channel is worked out alone and in a fixed order, so
// vector instructions of any width give the same result.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace solvers::boards {

constexpr int kChannels = 16;

struct alignas(64) Channels {
#ifdef __GNUC__
  using Values [[gnu::vector_size(64)]] = float;
  using Whole [[gnu::vector_size(64)]] = std::int32_t;
  Values values;

  Channels operator+(const Channels& other) const { return {values + other.values}; }
  Channels operator-(const Channels& other) const { return {values - other.values}; }
  Channels operator*(const Channels& other) const { return {values * other.values}; }
  Channels operator*(float factor) const { return {values * factor}; }
  Channels absolute() const { return {Values(Whole(values) & INT32_MAX)}; }
#else
  float values[kChannels];

  template <class Rule>
  static Channels each(Rule rule) {
    Channels result;
    for (int i = 0; i < kChannels; ++i) result[i] = rule(i);
    return result;
  }
  Channels operator+(const Channels& other) const {
    return each([&](int i) { return values[i] + other[i]; });
  }
  Channels operator-(const Channels& other) const { return *this + other * -1; }
  Channels operator*(const Channels& other) const {
    return each([&](int i) { return values[i] * other[i]; });
  }
  Channels operator*(float factor) const {
    return each([&](int i) { return values[i] * factor; });
  }
  Channels absolute() const {
    return each([&](int i) { return std::abs(values[i]); });
  }
#endif

  float operator[](int i) const { return values[i]; }
  float& operator[](int i) { return reinterpret_cast<float*>(&values)[i]; }
  void operator+=(const Channels& other) { *this = *this + other; }
  // Compilers split a comparison of wide vectors into single numbers, so this does without.
  Channels positive_part() const { return (*this + absolute()) * 0.5f; }
};

using Matrix = std::array<Channels, kChannels>;  // a row for each input

inline Channels operator*(const Channels& row, const Matrix& matrix) {
  const float* inputs = reinterpret_cast<const float*>(&row);
  Channels even = matrix[0] * inputs[0], odd = matrix[1] * inputs[1];
  for (int i = 2; i < kChannels; i += 2)
    even += matrix[i] * inputs[i], odd += matrix[i + 1] * inputs[i + 1];
  return even + odd;
}

inline float total(const Channels& row) {
  float sum = 0;
  for (int i = 0; i < kChannels; ++i) sum += row[i];
  return sum;
}

inline float dot(const Channels& a, const Channels& b) { return total(a * b); }

// Fitted weights are kept as whole numbers, so that every compiler reads the same values.
template <class Weights, std::size_t kCount>
Weights unscaled(const std::int16_t (&numbers)[kCount], float scale) {
  std::array<float, kCount> flat;
  for (std::size_t i = 0; i < kCount; ++i) flat[i] = float(numbers[i]) / scale;
  return std::bit_cast<Weights>(flat);
}

}  // namespace solvers::boards
