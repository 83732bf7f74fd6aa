// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-antenna.h"

#include "../raytracing/em/antenna.h"
#include "../support/indoor-channel-error.h"
#include "../support/text-file.h"
#include "antenna/pattern-file.h"

#include "ns3/antenna-model.h"

#include <algorithm>
#include <cmath>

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

IndoorAntenna
IndoorAntenna::FromFile(const std::string& path)
{
    return FromFile(path, {});
}

IndoorAntenna
IndoorAntenna::FromFile(const std::string& path, const Mounting& mounting)
{
    using namespace indoorchannel;
    if (!std::isfinite(mounting.azimuth) || !(std::abs(mounting.downtilt) <= 90) ||
        !(std::abs(mounting.gainDbi.value_or(0)) <= MAX_ANTENNA_GAIN_DBI))
    {
        throw IndoorChannelError(path + ": an antenna needs a finite azimuth, a downtilt from -90 "
                                        "to 90 degrees, and a gain from -60 to 60 dBi");
    }
    const auto warn = [&](const std::string& text) { PrintWarning(path + ": " + text); };
    const PatternFile file = ReadPatternFile(path, !mounting.gainDbi);
    const TwoCutPattern pattern(file.horizontal, file.vertical, warn);

    const double degree = M_PI / 180;
    const tracer::Vec3 level(std::cos(mounting.azimuth * degree),
                             std::sin(mounting.azimuth * degree),
                             0);
    const double dip = mounting.downtilt * degree;
    const tracer::Vec3 front = std::cos(dip) * level - std::sin(dip) * tracer::Vec3::UnitZ();
    const tracer::Vec3 up = std::sin(dip) * level + std::cos(dip) * tracer::Vec3::UnitZ();
    const tracer::Vec3 right(level.y(), -level.x(), 0);
    const tracer::Vec3 axis =
        mounting.axis ? ToUnitAxis(*mounting.axis)
                      : std::cos(file.slant * degree) * up + std::sin(file.slant * degree) * right;

    const double directivityDb = pattern.GetDirectivityDb();
    const double peakDb = mounting.gainDbi.value_or(file.gainDbi.value_or(directivityDb));
    if (!mounting.gainDbi && !file.gainDbi)
    {
        warn("the file gives no gain, so the peak is taken as " + FormatNumber(peakDb, 3) +
             " dBi, that of a lossless antenna of this shape; give the data sheet's gain");
    }
    else if (peakDb > directivityDb + 3)
    {
        warn("a gain of " + FormatNumber(peakDb, 3) + " dBi radiates more than is fed in: this " +
             "shape allows about " + FormatNumber(directivityDb, 3) + " dBi");
    }
    const auto gain = [&](double azimuth, double inclination) {
        const tracer::Vec3 ray(std::sin(inclination) * std::cos(azimuth),
                               std::sin(inclination) * std::sin(azimuth),
                               std::cos(inclination));
        const double lossDb =
            pattern.GetLossDb(std::atan2(ray.dot(right), ray.dot(front)) / degree,
                              -std::asin(std::clamp(ray.dot(up), -1.0, 1.0)) / degree);
        return std::pow(10, (peakDb - lossDb) / 10);
    };
    IndoorAntenna antenna;
    antenna.m_antenna = std::make_shared<tracer::Antenna>(gain, axis);
    return antenna;
}

IndoorAntenna
IndoorAntenna::Turned(double azimuth) const
{
    if (!std::isfinite(azimuth))
    {
        throw IndoorChannelError("an antenna cannot be turned by an angle that is not finite");
    }
    IndoorAntenna result = *this;
    if (const tracer::Antenna turned = m_antenna->Turned(azimuth); turned.GetId() != GetId())
    {
        result.m_antenna = std::make_shared<tracer::Antenna>(turned);
    }
    return result;
}

uint64_t
IndoorAntenna::GetId() const
{
    return m_antenna->GetId();
}

Vector
IndoorAntenna::GetAxis() const
{
    const tracer::Vec3& axis = m_antenna->GetAxis();
    return {axis.x(), axis.y(), axis.z()};
}

} // namespace ns3
