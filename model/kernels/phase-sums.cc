// SPDX-License-Identifier: GPL-2.0-only

#include "phase-sums.h"

#include "../support/simd.h"

#include <boost/container/small_vector.hpp>
#include <cmath>
#include <vector>

namespace ns3::indoorchannel
{
namespace
{

using namespace simd;
using simd::Load;

static_assert(LANES == WIDTH);

using HalfFloats = float __attribute__((vector_size(2 * LANES)));
using HalfDoubles = double __attribute__((vector_size(4 * LANES)));

KERNEL Complexes
Load(const Phasors& phasors, std::size_t first)
{
    return {Load<Floats>(&phasors.re[first]), Load<Floats>(&phasors.im[first])};
}

/// \return exp(j 2 pi cycles), to 1e-6
KERNEL Complexes
UnitPhasor(const Floats& cycles)
{
    // Adding and taking away 1.5 * 2^23 rounds to a whole number.
    const Floats x = (cycles - ((cycles + 12582912.0F) - 12582912.0F)) * 3.14159265F;
    const Floats y = x * x;
    const Floats sine =
        x *
        (1.0F + y * (-0.16666657F + y * (8.3330255e-3F + y * (-1.9807419e-4F + y * 2.601903e-6F))));
    const Floats cosine =
        0.99999995F +
        y * (-0.49999905F + y * (4.1663585e-2F + y * (-1.3853704e-3F + y * 2.31539e-5F)));
    return {1.0F - 2.0F * sine * sine, 2.0F * sine * cosine};
}

/// \return exp(j 2 pi cycles), for phases too large for single precision
template <typename Cycles>
KERNEL Complexes
FarUnitPhasor(std::size_t first, const Cycles& cycles)
{
    const HalfDoubles a = cycles.At(first);
    const HalfDoubles b = cycles.At(first + LANES / 2);
    const auto low = __builtin_convertvector(a - ((a + 0x1.8p52) - 0x1.8p52), HalfFloats);
    const auto high = __builtin_convertvector(b - ((b + 0x1.8p52) - 0x1.8p52), HalfFloats);
    return UnitPhasor(Floats{low[0], low[1], low[2], low[3], high[0], high[1], high[2], high[3]});
}

struct PairCycles
{
    const WavePairs& field;
    const Triple& a;
    const Triple& b;
    double frequency;

    KERNEL HalfDoubles At(std::size_t i) const
    {
        HalfDoubles cycles = Load<HalfDoubles>(&field.delay[i]) * -frequency;
#pragma GCC unroll 3
        for (std::size_t axis = 0; axis < 3; ++axis)
        {
            cycles += Load<HalfDoubles>(&field.waves[0].vector[axis][i]) * a[axis] +
                      Load<HalfDoubles>(&field.waves[1].vector[axis][i]) * b[axis];
        }
        return cycles;
    }
};

/// slope * value + start, for each of a list of values
struct LinearCycles
{
    const double* values;
    double slope;
    double start;

    KERNEL HalfDoubles At(std::size_t i) const
    {
        return Load<HalfDoubles>(values + i) * slope + start;
    }
};

struct DopplerCycles
{
    const Motion& motion;
    double time;

    KERNEL HalfDoubles At(std::size_t i) const
    {
        return Load<HalfDoubles>(&motion.frequency[i]) * time + Load<HalfDoubles>(&motion.phase[i]);
    }
};

KERNEL Complexes
Project(const WavePairs::Waves& waves, std::size_t first, const Triple& axis)
{
    Complexes sum{};
#pragma GCC unroll 3
    for (std::size_t i = 0; i < 3; ++i)
    {
        if (axis[i] != 0)
        {
            sum =
                sum + Load(waves.polarisation[i], first) * (Floats{} + static_cast<float>(axis[i]));
        }
    }
    return sum;
}

KERNEL void
SampleWaves(const WavePairs& field,
            const WaveProbe& a,
            const WaveProbe& b,
            double frequency,
            float amplitude,
            Phasors& shares)
{
    const Floats scale = Floats{} + amplitude / std::sqrt(2.0F * WAVE_PAIRS);
    const bool parallel = a.axis == b.axis; // then both ways round see one polarisation
    for (std::size_t i = 0; i < WAVE_PAIRS; i += LANES)
    {
        Complexes there = FarUnitPhasor(i, PairCycles{field, a.position, b.position, frequency});
        Complexes back = FarUnitPhasor(i, PairCycles{field, b.position, a.position, frequency});
        if (a.shade != nullptr)
        {
            there = there * (Load((*a.shade)[0], i) * Load((*b.shade)[1], i));
            back = back * (Load((*b.shade)[0], i) * Load((*a.shade)[1], i));
        }
        const Complexes seen =
            Project(field.waves[0], i, a.axis) * Project(field.waves[1], i, b.axis);
        const Complexes share =
            (parallel ? (there + back) * seen
                      : there * seen + back * (Project(field.waves[0], i, b.axis) *
                                               Project(field.waves[1], i, a.axis))) *
            scale;
        Store(share.re, &shares.re[i]);
        Store(share.im, &shares.im[i]);
    }
}

KERNEL std::complex<double>
ShapeWaves(const WavePairs& field, const RandomTerms& terms, Phasors& shares, WeakTaps& weak)
{
    std::array<Complexes, WEAK_TAPS / LANES> taps{};
    const LinearCycles late{field.delay.data(),
                            -terms.offset * terms.stretch,
                            -terms.offset * terms.start};
#pragma GCC unroll 8
    for (std::size_t i = 0; i < WAVE_PAIRS; i += LANES)
    {
        const Complexes share = Load(shares, i);
        Complexes& tap = taps[i % WEAK_TAPS / LANES];
        tap = tap + share * Load(field.weakPhases, i);
        const Complexes delayed = share * FarUnitPhasor(i, late);
        Complexes shaped = delayed * (Floats{} + terms.amplitude);
        if (terms.stirring != nullptr)
        {
            shaped = shaped + delayed * Load(*terms.stirring, i) * (Floats{} + terms.stirringScale);
        }
        Store(shaped.re, &shares.re[i]);
        Store(shaped.im, &shares.im[i]);
    }
    Complexes sum{};
    for (std::size_t i = 0; i < WEAK_TAPS; i += LANES)
    {
        const Complexes tap =
            taps[i / LANES] *
            FarUnitPhasor(i, LinearCycles{terms.weakDelays.data(), -terms.offset, 0}) *
            Root(Load(&terms.weakPowers[i]) * static_cast<float>(WEAK_TAPS));
        Store(tap.re, &weak.re[i]);
        Store(tap.im, &weak.im[i]);
        sum = sum + tap;
    }
    return {Sum(sum.re), Sum(sum.im)};
}

KERNEL void
Rotate(const Motion& motion, double time, Phasors& rotations)
{
    constexpr std::size_t HALF = WAVE_PAIRS / 2;
    const Floats still = Floats{} + motion.still;
    const Floats moving = Floats{} + motion.moving;
    const bool mirrored = motion.mirrored;
    for (std::size_t i = 0; i < (mirrored ? HALF : WAVE_PAIRS); i += LANES)
    {
        const Complexes rotation = FarUnitPhasor(i, DopplerCycles{motion, time}) * moving;
        Store(still + rotation.re, &rotations.re[i]);
        Store(rotation.im, &rotations.im[i]);
        if (mirrored)
        {
            Store(still - rotation.re, &rotations.re[HALF + i]);
            Store(rotation.im, &rotations.im[HALF + i]);
        }
    }
}

KERNEL std::complex<double>
Dot(const Phasors& a, const Phasors& b)
{
    Complexes sum{};
    for (std::size_t i = 0; i < WAVE_PAIRS; i += LANES)
    {
        sum = sum + Load(a, i) * Load(b, i);
    }
    return {Sum(sum.re), Sum(sum.im)};
}

KERNEL PathSum
MovePaths(const PathBlock* blocks,
          const AmplitudeBlock* amplitudes,
          std::size_t count,
          const Triple& sourceStep,
          const Triple& receiverStep,
          double wavelength,
          MovedBlock* moved)
{
    std::array<float, 3> s{};
    std::array<float, 3> r{};
    float steps = 0;
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
        s[axis] = static_cast<float>(sourceStep[axis]);
        r[axis] = static_cast<float>(receiverStep[axis]);
        steps += s[axis] * s[axis] + r[axis] * r[axis];
    }
    const auto nearest = static_cast<float>(wavelength / (4 * M_PI)); // where the gain reaches 1
    Complexes field{};
    Floats power{};
    for (std::size_t i = 0; i < count; ++i)
    {
        const PathBlock& block = blocks[i];
        Floats along{};
#pragma GCC unroll 3
        for (std::size_t axis = 0; axis < 3; ++axis)
        {
            along += Load(block.arrival[axis]) * r[axis] - Load(block.departure[axis]) * s[axis];
        }
        const Floats shared =
            (Load(block.unfolding[0]) * s[0] + Load(block.unfolding[1]) * s[1]) * r[0] +
            (Load(block.unfolding[2]) * s[0] + Load(block.unfolding[3]) * s[1]) * r[1];
        // The law of cosines, between the source's image and the receiver.
        const Floats before = Load(block.length);
        const Floats growth = 2.0F * (before * along - shared) + steps;
        const Floats squared = before * before + growth;
        const Floats after =
            Root(squared > nearest * nearest ? squared : Floats{} + nearest * nearest);
        const Complexes amplitude =
            Complexes{Load(amplitudes[i].re), Load(amplitudes[i].im)} *
            UnitPhasor(growth / (before + after) * static_cast<float>(-1 / wavelength)) *
            ((before > nearest ? before : Floats{} + nearest) / after);
        field = field + amplitude;
        power += amplitude.re * amplitude.re + amplitude.im * amplitude.im;
        if (moved != nullptr)
        {
            Store(amplitude.re, moved[i].re.data());
            Store(amplitude.im, moved[i].im.data());
            Store(after, moved[i].length.data());
        }
    }
    return {{Sum(field.re), Sum(field.im)}, Sum(power)};
}

/// The phases that a block's paths gain along one axis, over half an area's width.
struct HalfWidthPhases
{
    Lanes radians;
    Lanes cosine;
    Lanes sine;
};

/// \return sin(x) / x, for x from one path's phase to that of each of a block's
KERNEL Floats
Sinc(const HalfWidthPhases& own, std::size_t lane, const HalfWidthPhases& others)
{
    constexpr float NEAR_ZERO = 0.1F; // there the series is better than a difference of products
    const Floats x = Load(others.radians) - own.radians[lane];
    const Floats sine = Load(others.sine) * own.cosine[lane] - Load(others.cosine) * own.sine[lane];
    const auto near = x * x < NEAR_ZERO * NEAR_ZERO;
    return near ? 1.0F - x * x * (1.0F / 6) : sine / (near ? Floats{} + 1.0F : x);
}

KERNEL void
CoupleOverArea(const std::array<Lanes, 2>* arrivals,
               std::size_t paths,
               float width,
               Lanes* coupling)
{
    const std::size_t count = (paths + LANES - 1) / LANES;
    boost::container::small_vector<std::array<HalfWidthPhases, 2>, 4> phases(
        count,
        boost::container::default_init);
    for (std::size_t i = 0; i < 2 * count; ++i)
    {
        const Floats cycles = Load(arrivals[i / 2][i % 2]) * (width / 2);
        const Complexes phasor = UnitPhasor(cycles);
        HalfWidthPhases& axis = phases[i / 2][i % 2];
        Store(cycles * 6.2831853F, axis.radians.data());
        Store(phasor.re, axis.cosine.data());
        Store(phasor.im, axis.sine.data());
    }
    for (std::size_t i = 0; i < paths; ++i)
    {
        const auto& [x, y] = phases[i / LANES];
        for (std::size_t j = 0; j < count; ++j)
        {
            Store(Sinc(x, i % LANES, phases[j][0]) * Sinc(y, i % LANES, phases[j][1]),
                  coupling[i * count + j].data());
        }
    }
}

KERNEL AreaMoments
AverageOverArea(const AmplitudeBlock* blocks, std::size_t paths, const Lanes* coupling)
{
    const std::size_t count = (paths + LANES - 1) / LANES;
    Floats own{};
    Floats power{};
    Floats steady{};
    for (std::size_t j = 0; j < count; ++j)
    {
        Complexes group{};
        for (std::size_t i = 0; i < paths; ++i)
        {
            const Floats share = Load(coupling[i * count + j]);
            group.re += share * blocks[i / LANES].re[i % LANES];
            group.im += share * blocks[i / LANES].im[i % LANES];
        }
        const Complexes amplitude{Load(blocks[j].re), Load(blocks[j].im)};
        const Floats share = amplitude.re * group.re + amplitude.im * group.im;
        own += Norm(amplitude);
        power += share;
        steady += share * Norm(group);
    }
    return {Sum(own), Sum(power), Sum(steady)};
}

KERNEL void
Sweep(TapBlock* blocks, std::size_t count, std::complex<double>* sums, std::size_t steps)
{
    std::vector<Lanes> turns(2 * count);
    for (std::size_t i = 0; i < count; ++i)
    {
        const Complexes turn = UnitPhasor(Load(blocks[i].turn));
        const Complexes first =
            Complexes{Load(blocks[i].re), Load(blocks[i].im)} * UnitPhasor(Load(blocks[i].start));
        Store(first.re, blocks[i].re.data());
        Store(first.im, blocks[i].im.data());
        Store(turn.re, turns[2 * i].data());
        Store(turn.im, turns[2 * i + 1].data());
    }
    for (std::size_t step = 0; step < steps; ++step)
    {
        Complexes sum{};
        for (std::size_t i = 0; i < count; ++i)
        {
            const Complexes tap{Load(blocks[i].re), Load(blocks[i].im)};
            const Complexes next = tap * Complexes{Load(turns[2 * i]), Load(turns[2 * i + 1])};
            sum = sum + tap;
            Store(next.re, blocks[i].re.data());
            Store(next.im, blocks[i].im.data());
        }
        sums[step] = {Sum(sum.re), Sum(sum.im)};
    }
}

KERNEL void
AddTaps(const TapBlock* blocks, std::size_t taps, ToneBlock* tones, std::size_t count)
{
    constexpr std::size_t ABREAST = 4; // taps whose products overlap in the processor
    const Floats ramp{0, 1, 2, 3, 4, 5, 6, 7};
    Complexes strides{};
    for (std::size_t first = 0; first < taps; first += ABREAST)
    {
        const TapBlock& block = blocks[first / LANES];
        if (first % LANES == 0)
        {
            strides = UnitPhasor(Load(block.turn) * static_cast<float>(LANES));
        }
        std::array<Complexes, ABREAST> values;
        std::array<Complexes, ABREAST> turns;
#pragma GCC unroll 4
        for (std::size_t i = 0; i < ABREAST; ++i)
        {
            const std::size_t lane = first % LANES + i;
            values[i] = UnitPhasor(ramp * block.turn[lane] + block.start[lane]) *
                        Complexes{Floats{} + block.re[lane], Floats{} + block.im[lane]};
            turns[i] = {Floats{} + strides.re[lane], Floats{} + strides.im[lane]};
        }
        for (std::size_t at = 0; at < count; ++at)
        {
            const Complexes sum = Complexes{Load(tones[at].re), Load(tones[at].im)} +
                                  ((values[0] + values[1]) + (values[2] + values[3]));
            Store(sum.re, tones[at].re.data());
            Store(sum.im, tones[at].im.data());
#pragma GCC unroll 4
            for (std::size_t i = 0; i < ABREAST; ++i)
            {
                values[i] = values[i] * turns[i];
            }
        }
    }
}

} // namespace

const PhaseSums&
GetPortablePhaseSums()
{
    static const PhaseSums portable{SampleWaves,
                                    ShapeWaves,
                                    Rotate,
                                    Dot,
                                    MovePaths,
                                    CoupleOverArea,
                                    AverageOverArea,
                                    Sweep,
                                    AddTaps};
    return portable;
}

const PhaseSums&
GetPhaseSums()
{
    static const PhaseSums avx2{WithAvx2<SampleWaves>::Run,
                                WithAvx2<ShapeWaves>::Run,
                                WithAvx2<Rotate>::Run,
                                WithAvx2<Dot>::Run,
                                WithAvx2<MovePaths>::Run,
                                WithAvx2<CoupleOverArea>::Run,
                                WithAvx2<AverageOverArea>::Run,
                                WithAvx2<Sweep>::Run,
                                WithAvx2<AddTaps>::Run};
    return HasAvx2() ? avx2 : GetPortablePhaseSums();
}

} // namespace ns3::indoorchannel
