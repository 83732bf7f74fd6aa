// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_LINK_H
#define INDOOR_LINK_H

#include "indoor-antenna.h"

#include "ns3/vector.h"

#include <complex>
#include <cstddef>
#include <vector>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Two antennas, a carrier and an instant: all that a channel value depends on, besides the model's
 * settings and the run.
 */
struct IndoorLink
{
    /// An antenna at a place.
    struct End
    {
        Vector position{};       //!< m
        IndoorAntenna antenna{}; //!< by default a vertical half-wave dipole
    };

    End tx{};            //!< the sender
    End rx{};            //!< the receiver
    double frequency{0}; //!< Hz; 0 stands for the model's Frequency attribute
    double time{0};      //!< s
};

/**
 * \ingroup indoor-channel
 *
 * A link's channel and its local averages. Gains are power ratios, antennas included.
 */
struct IndoorLinkState
{
    std::complex<double> channel; //!< h; its squared magnitude is received over transmitted power
    std::complex<double> traced;  //!< h without the scattered field
    double meanGain{0};           //!< the local mean: the paths' and the scattered power, summed
    double tracedEnvelope{0};     //!< |traced| averaged over 5 x 5 wavelengths at the lower end
    double scatteringFactor{0};   //!< the link's r
    double meanDelay{0};          //!< s; power-weighted time of flight
    double rmsDelaySpread{0};     //!< s; of the local-mean power delay profile
    std::size_t paths{0};         //!< traced paths, coherent or not
    bool lineOfSight{false};      //!< whether the direct path meets nothing
};

/**
 * \ingroup indoor-channel
 *
 * One traced path.
 */
struct IndoorPath
{
    /// What happens to a path at a point.
    struct Interaction
    {
        /// The mechanism.
        enum Kind
        {
            WALL_REFLECTION,
            WALL_TRANSMISSION,
            SLAB_REFLECTION,
            SLAB_TRANSMISSION, //!< through a slab, or an object's top or underside
            DIFFRACTION,
            BODY_SCATTERING, //!< off a person
        };

        Kind kind;       //!< the mechanism
        Vector position; //!< m
    };

    std::complex<double> amplitude;        //!< its share of h, at the carrier
    double delay{0};                       //!< s
    Vector departure;                      //!< unit vector from the sender along the path
    Vector arrival;                        //!< unit vector from the receiver back along the path
    std::vector<Interaction> interactions; //!< from sender to receiver
    bool coherent{true};                   //!< if not, h holds its power as a Rayleigh term
    /// How many paths of its strength it stands for, as one of a sample. `amplitude` holds the
    /// power of them all.
    double weight{1};

    /// \return the power ratio of this path alone, antennas included
    double GetGain() const
    {
        return std::norm(amplitude) / weight;
    }
};

/**
 * \ingroup indoor-channel
 *
 * \param gain a power ratio
 * \return the same in dB, and -300 where there is no power
 */
double IndoorGainToDb(double gain);

} // namespace ns3

#endif // INDOOR_LINK_H
