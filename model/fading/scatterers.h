// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SCATTERERS_H
#define INDOOR_CHANNEL_SCATTERERS_H

#include "../kernels/phase-sums.h"

#include <cstdint>
#include <vector>

namespace ns3::indoorchannel
{

/// The attributes of a ScatteringFadingModel, in SI units.
struct ScatteringSettings
{
    enum Correlation
    {
        CLARKE,
        ISOTROPIC,
        EXPONENTIAL,
        UNCORRELATED,
    };

    enum Arrivals
    {
        POISSON,
        SALEH_VALENZUELA,
        DELTA_K,
    };

    double r;
    bool useZones;
    Correlation correlation;
    double elevationSpread; //!< rad
    double correlationDistance;
    double dopplerSpread;
    Arrivals arrivals;
    double rayInterval;
    double rayDecay;
    double clusterInterval;
    double clusterDecay;
    double delta;
    double k;
    bool diffuse;
    bool decayFollowsRooms; //!< if so, rayDecay serves where there are none
    double movingShare;
};

/// One run's random fields, of unit mean power. Immutable.
class Scatterers
{
  public:
    static constexpr std::size_t DRAWS = 8192;

    /// \param draws DRAWS numbers, uniform between 0 and 1
    Scatterers(const ScatteringSettings& settings, const std::vector<double>& draws);

    /// \return what turns metres into the unit of the waves' vectors
    double GetPositionScale(double wavelength) const;

    const ScatteringSettings settings;
    WavePairs scattered{};     //!< the field of what the plan leaves out
    Motion wholeMotion;        //!< of the scattered field, if all of it moves
    Motion sharedMotion;       //!< if only the moving share does
    double meanDelay{0};       //!< s, of the scattered field after the first path
    double meanSquareDelay{0}; //!< likewise
    uint64_t seed{0};          //!< for what else is drawn once in a run
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SCATTERERS_H
