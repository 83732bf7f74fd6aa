// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_ANTENNA_H
#define INDOOR_ANTENNA_H

#include "ns3/ptr.h"
#include "ns3/vector.h"

#include <memory>

namespace ns3
{

class AntennaModel;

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

    /// \return the axis, of unit length
    Vector GetAxis() const;

  private:
    friend class SiteSpecificPropagationLossModel;

    std::shared_ptr<const tracer::Antenna> m_antenna; //!< what the tracer evaluates
};

} // namespace ns3

#endif // INDOOR_ANTENNA_H
