// SPDX-License-Identifier: GPL-2.0-only

#include "log-distance-rayleigh-model.h"

#include "ns3/double.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorstudy
{
namespace
{

constexpr double SPEED_OF_LIGHT = 299792458;
constexpr double MAX_DOPPLER = 2; // Hz; as wide a spectrum as the scattered field's default

} // namespace

LogDistanceRayleighModel::LogDistanceRayleighModel(int64_t stream)
    : m_jakes(CreateObject<JakesPropagationLossModel>())
{
    m_jakes->AssignStreams(stream);
    FloorPlan freeSpace; // all that the base class is left to trace ahead
    freeSpace.storeys = {{0, 1}};
    SetFloorPlan(freeSpace);
}

double
LogDistanceRayleighModel::GetMeanGain(const IndoorLink& link)
{
    const double distance = std::max(1.0, CalculateDistance(link.tx.position, link.rx.position));
    return std::pow(SPEED_OF_LIGHT / link.frequency / (4 * M_PI), 2) / std::pow(distance, 3);
}

std::complex<double>
LogDistanceRayleighModel::GetChannel(const IndoorLink& link) const
{
    Ptr<JakesProcess>& fading = m_fading[std::minmax(link.tx.position, link.rx.position)];
    if (!fading)
    {
        fading = CreateObject<JakesProcess>();
        fading->SetAttribute("DopplerFrequencyHz", DoubleValue(MAX_DOPPLER));
        fading->SetPropagationLossModel(m_jakes);
    }
    // The process has a mean power of 2.
    return fading->GetComplexGain() * std::sqrt(GetMeanGain(link) / 2);
}

ImpulseResponse
LogDistanceRayleighModel::GetImpulseResponse(const IndoorLink& link) const
{
    const double delay = CalculateDistance(link.tx.position, link.rx.position) / SPEED_OF_LIGHT;
    return ImpulseResponse({{delay, GetChannel(link)}});
}

} // namespace ns3::indoorstudy
