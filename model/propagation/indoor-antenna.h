// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_ANTENNA_H
#define INDOOR_ANTENNA_H

#include "ns3/ptr.h"
#include "ns3/vector.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace ns3
{

class AntennaModel;

namespace indoorchannel
{
class ModelAccess;
}

namespace tracer
{
class Antenna;
}

/**
 * \ingroup indoor-channel
 *
 * A linearly polarised antenna: a gain pattern and an axis. Immutable, and cheap to copy.
 */
class IndoorAntenna
{
  public:
    /// Built-in gain patterns.
    enum Pattern
    {
        ISOTROPIC,    //!< 0 dBi in every direction
        SHORT_DIPOLE, //!< 1.76 dBi broadside
        DIPOLE,       //!< half-wave, 2.15 dBi broadside
    };

    /// How an antenna from a file is installed, and what the file may not say.
    struct Mounting
    {
        double azimuth{0};  //!< degrees that its front is turned from x towards y
        double downtilt{0}; //!< degrees that its front dips, from -90 to 90, which faces the floor
        std::optional<double> gainDbi{}; //!< the peak gain, in place of the file's
        std::optional<Vector> axis{};    //!< the polarisation in the plan, in place of the file's
    };

    /// A vertical half-wave dipole.
    IndoorAntenna();

    /**
     * \param pattern the gain about the axis
     * \param axis the polarisation, of any length but zero
     */
    explicit IndoorAntenna(Pattern pattern, const Vector& axis = Vector(0, 0, 1));

    /**
     * \param pattern sampled now, on a grid of one degree: later changes to it are not seen
     * \param axis the polarisation; it does not turn the pattern
     */
    explicit IndoorAntenna(Ptr<AntennaModel> pattern, const Vector& axis = Vector(0, 0, 1));

    /**
     * Reads a vendor's horizontal and vertical cuts. What is assumed is printed as a warning.
     *
     * \param path an MSI (Planet) or Radio Mobile file, usually named .msi or .ant
     * \param mounting where it points
     * \return the antenna
     * \throws IndoorChannelError naming the file, the line and the cause
     */
    static IndoorAntenna FromFile(const std::string& path, const Mounting& mounting);

    /**
     * \param path as above
     * \return the antenna, level and with its front towards x
     */
    static IndoorAntenna FromFile(const std::string& path);

    /// \return the axis, of unit length
    Vector GetAxis() const;

  private:
    friend class SiteSpecificPropagationLossModel;
    friend class indoorchannel::ModelAccess;

    /**
     * \param azimuth rad, counter-clockwise about z
     * \return the antenna with its axis and pattern turned; this one if that changes nothing
     */
    IndoorAntenna Turned(double azimuth) const;

    /// \return a fingerprint that equal antennas share
    uint64_t GetId() const;

    std::shared_ptr<const tracer::Antenna> m_antenna; //!< what the tracer evaluates
};

} // namespace ns3

#endif // INDOOR_ANTENNA_H
