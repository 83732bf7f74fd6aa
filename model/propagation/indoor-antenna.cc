// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-antenna.h"

#include "../raytracing/em/antenna.h"
#include "../support/indoor-channel-error.h"

#include "ns3/antenna-model.h"

namespace ns3
{
namespace
{

tracer::Vec3
ToUnitAxis(const Vector& axis)
{
    const tracer::Vec3 direction(axis.x, axis.y, axis.z);
    const double length = direction.norm();
    if (!(length > 0 && std::isfinite(length)))
    {
        throw IndoorChannelError(
            "an antenna's axis must be finite and not zero, such as (0, 0, 1)");
    }
    return direction / length;
}

} // namespace

IndoorAntenna::IndoorAntenna()
{
    static const IndoorAntenna dipole(DIPOLE);
    m_antenna = dipole.m_antenna;
}

IndoorAntenna::IndoorAntenna(Pattern pattern, const Vector& axis)
    : m_antenna(std::make_shared<tracer::Antenna>(static_cast<tracer::Antenna::Pattern>(pattern),
                                                  ToUnitAxis(axis)))
{
}

IndoorAntenna::IndoorAntenna(Ptr<AntennaModel> pattern, const Vector& axis)
{
    if (!pattern)
    {
        throw IndoorChannelError("an antenna's pattern is a null AntennaModel");
    }
    const auto gain = [&pattern](double azimuth, double inclination) {
        const double db = pattern->GetGainDb(Angles(azimuth, std::min(inclination, M_PI)));
        return std::isnan(db) ? 0 : std::pow(10, std::min(db, 100.0) / 10);
    };
    m_antenna = std::make_shared<tracer::Antenna>(gain, ToUnitAxis(axis));
}

Vector
IndoorAntenna::GetAxis() const
{
    const tracer::Vec3& axis = m_antenna->GetAxis();
    return {axis.x(), axis.y(), axis.z()};
}

} // namespace ns3
