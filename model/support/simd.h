// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SIMD_H
#define INDOOR_CHANNEL_SIMD_H

// Vectors for the inner loops; include it from .cc files only. A kernel is compiled twice from one
// source, without fused multiply-adds, so that every processor gives the same bits.

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

// Vectors are passed only between functions that are inlined, so no calling convention applies.
#pragma GCC diagnostic ignored "-Wpsabi"
#define KERNEL inline __attribute__((always_inline))

namespace ns3::indoorchannel::simd
{

constexpr std::size_t WIDTH = 8;

using Floats = float __attribute__((vector_size(4 * WIDTH)));
using Ints = std::int32_t __attribute__((vector_size(4 * WIDTH)));

struct Complexes
{
    Floats re;
    Floats im;
};

/// \return the vector whose bits lie at that address, which need not be aligned
template <typename Vector = Floats, typename Number>
KERNEL Vector
Load(const Number* numbers)
{
    Vector vector;
    std::memcpy(&vector, numbers, sizeof vector);
    return vector;
}

KERNEL Floats
Load(const std::array<float, WIDTH>& lanes)
{
    return Load(lanes.data());
}

/// \return `count` numbers, at most WIDTH, and `filler` in the other lanes
KERNEL Floats
LoadFirst(const float* numbers, std::size_t count, float filler)
{
    Floats vector = Floats{} + filler;
    for (std::size_t i = 0; i < count; ++i)
    {
        vector[i] = numbers[i];
    }
    return vector;
}

KERNEL void
Store(const Floats& vector, float* numbers)
{
    std::memcpy(numbers, &vector, sizeof vector);
}

KERNEL Complexes
operator*(const Complexes& a, const Complexes& b)
{
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

KERNEL Complexes
operator*(const Complexes& a, const Floats& b)
{
    return {a.re * b, a.im * b};
}

KERNEL Complexes
operator+(const Complexes& a, const Complexes& b)
{
    return {a.re + b.re, a.im + b.im};
}

KERNEL Complexes
operator-(const Complexes& a, const Complexes& b)
{
    return {a.re - b.re, a.im - b.im};
}

KERNEL Complexes
Conjugate(const Complexes& a)
{
    return {a.re, -a.im};
}

/// \return the squared magnitudes
KERNEL Floats
Norm(const Complexes& a)
{
    return a.re * a.re + a.im * a.im;
}

KERNEL Floats
Min(const Floats& a, const Floats& b)
{
    return a < b ? a : b;
}

KERNEL Floats
Max(const Floats& a, const Floats& b)
{
    return a > b ? a : b;
}

KERNEL float
Sum(const Floats& v)
{
    return ((v[0] + v[4]) + (v[2] + v[6])) + ((v[1] + v[5]) + (v[3] + v[7]));
}

KERNEL Floats
Root(const Floats& squares)
{
    Floats roots = squares;
    for (std::size_t i = 0; i < WIDTH; ++i)
    {
        roots[i] = __builtin_sqrtf(squares[i]);
    }
    return roots;
}

template <auto Kernel>
struct WithAvx2;

/// Compiles a kernel again, by inlining it into a function that may use AVX2.
template <typename Result, typename... Arguments, Result (*Kernel)(Arguments...)>
struct WithAvx2<Kernel>
{
#if defined(__x86_64__)
    __attribute__((target("avx2")))
#endif
    static Result
    Run(Arguments... arguments)
    {
        return Kernel(arguments...);
    }
};

/// \return whether this processor can run what WithAvx2 compiles
inline bool
HasAvx2()
{
#if defined(__x86_64__)
    return __builtin_cpu_supports("avx2");
#else
    return false;
#endif
}

/// \return the fastest build of a kernel that this processor can run
template <auto Kernel>
auto
GetFastest()
{
    return HasAvx2() ? WithAvx2<Kernel>::Run : Kernel;
}

} // namespace ns3::indoorchannel::simd

#endif // INDOOR_CHANNEL_SIMD_H
