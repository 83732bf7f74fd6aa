// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PHASE_SUMS_H
#define INDOOR_CHANNEL_PHASE_SUMS_H

// The inner loops of a query. Each is compiled twice from one source, without fused multiply-adds,
// so that every processor gives the same bits.

#include <array>
#include <complex>
#include <cstddef>

namespace ns3::indoorchannel
{

constexpr std::size_t LANES = 8;
constexpr std::size_t WAVE_PAIRS = 64;
constexpr std::size_t WEAK_TAPS = 16;

using Triple = std::array<double, 3>;
using Lanes = std::array<float, LANES>;

template <typename Number>
using PerPair = std::array<Number, WAVE_PAIRS>;

template <typename Number>
using PerWeakTap = std::array<Number, WEAK_TAPS>;

/// One complex number for each pair of plane waves.
struct Phasors
{
    PerPair<float> re;
    PerPair<float> im;
};

/// A random field over both ends of a link. Each pair of waves meets the ends both ways round.
struct WavePairs
{
    struct Waves
    {
        std::array<PerPair<double>, 3> vector; //!< cycles per unit of position
        std::array<Phasors, 3> polarisation;   //!< each component of magnitude 1
    };

    std::array<Waves, 2> waves;
    PerPair<double> delay; //!< s, in order
    Phasors weakPhases;    //!< these make a second, independent field of the same waves
};

/// How strong a link's random terms are, and how late they arrive.
struct RandomTerms
{
    double offset;   //!< Hz from the waves' own frequency to the carrier
    float amplitude; //!< of the scattered field
    double start;    //!< s; its pairs arrive at start + stretch * delay
    double stretch;
    PerWeakTap<float> weakPowers;
    PerWeakTap<double> weakDelays;    //!< s
    const Phasors* stirring{nullptr}; //!< what bodies add to the amplitude, by pair of waves
    float stirringScale{0};
};

/// The field of the weak paths.
struct WeakTaps
{
    PerWeakTap<float> re;
    PerWeakTap<float> im;
};

/// What time does to each pair of waves: still + moving * exp(j 2 pi (frequency * t + phase)).
struct Motion
{
    PerPair<double> frequency{}; //!< Hz
    PerPair<double> phase{};     //!< cycles
    float still{0};
    float moving{1};
    bool mirrored{
        false}; //!< the second half is not read: its phasors are minus the first's conjugates
};

/// An end of a link, as plane waves see it.
struct WaveProbe
{
    Triple position;
    Triple axis;
    const std::array<Phasors, 2>* shade{nullptr}; //!< on each wave here; both ends' or neither's
};

/// Paths' shares of h.
struct AmplitudeBlock
{
    Lanes re;
    Lanes im;
};

/// Traced paths, with what it takes to move their ends a little.
struct PathBlock
{
    Lanes length;
    std::array<Lanes, 3> departure; //!< direction of travel
    std::array<Lanes, 3> arrival;   //!< likewise
    std::array<Lanes, 4> unfolding; //!< 2 x 2: takes a step of the source to one of its image
};

/// Paths after their ends have moved.
struct MovedBlock
{
    Lanes re;
    Lanes im;
    Lanes length;
};

struct PathSum
{
    std::complex<double> field;
    double power;
};

/// Paths that stay in step over an area, each with the field of its companions.
struct AreaMoments
{
    double own;    //!< the sum of their powers
    double power;  //!< the mean over the area
    double steady; //!< the sum of the squared powers of the groups that stay in step
};

/// Impulses, for a frequency response.
struct TapBlock
{
    Lanes re;
    Lanes im;
    Lanes start; //!< cycles to the first frequency
    Lanes turn;  //!< cycles from one frequency to the next
};

/// A frequency response at consecutive tones.
struct ToneBlock
{
    Lanes re;
    Lanes im;
};

/// The kernels, for one instruction set.
struct PhaseSums
{
    /// Gives each pair's share of a field whose mean power is `amplitude` squared.
    void (*sampleWaves)(const WavePairs& field,
                        const WaveProbe& a,
                        const WaveProbe& b,
                        double frequency,
                        float amplitude,
                        Phasors& shares);

    /**
     * Turns the shares of a field of unit power into those of the scattered field at the carrier.
     *
     * \return the sum of the weak taps, which it makes of the same shares
     */
    std::complex<double> (*shapeWaves)(const WavePairs& field,
                                       const RandomTerms& terms,
                                       Phasors& shares,
                                       WeakTaps& weak);

    /// Gives each pair's factor at that time.
    void (*rotate)(const Motion& motion, double time, Phasors& rotations);

    /// \return the sum of the products
    std::complex<double> (*dot)(const Phasors& a, const Phasors& b);

    /// Moves the source and the receiver by small steps. `moved` may be null.
    PathSum (*movePaths)(const PathBlock* blocks,
                         const AmplitudeBlock* amplitudes,
                         std::size_t count,
                         const Triple& sourceStep,
                         const Triple& receiverStep,
                         double wavelength,
                         MovedBlock* moved);

    /**
     * Gives the mean of each two paths' relative phasor over a square round the receiver.
     *
     * \param arrivals each block's directions of travel along x and y
     * \param width of the square, in wavelengths
     * \param coupling gets a row of blocks for each path
     */
    void (*coupleOverArea)(const std::array<Lanes, 2>* arrivals,
                           std::size_t paths,
                           float width,
                           Lanes* coupling);

    /// Averages over that square. Unused lanes of the last block must be zero.
    AreaMoments (*averageOverArea)(const AmplitudeBlock* blocks,
                                   std::size_t paths,
                                   const Lanes* coupling);

    /// Gives the taps' sum at evenly spaced frequencies. It overwrites their amplitudes.
    void (*sweep)(TapBlock* blocks,
                  std::size_t count,
                  std::complex<double>* sums,
                  std::size_t steps);

    /// Adds the first `taps` taps to a response. Unused lanes of their last block must be zero.
    void (*addTaps)(const TapBlock* blocks, std::size_t taps, ToneBlock* tones, std::size_t count);
};

/// \return the kernels for any processor
const PhaseSums& GetPortablePhaseSums();

/// \return the fastest kernels that this processor can run
const PhaseSums& GetPhaseSums();

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PHASE_SUMS_H
