// SPDX-License-Identifier: GPL-2.0-only

#include "tap-model.h"

#include "ns3/constant-position-mobility-model.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoortest
{

namespace
{

constexpr double NODE_SPACING = 7;       // m, along x
constexpr double ANTENNA_SPACING = 0.01; // m, along y

TapModel::Port
PortAt(const Vector& position)
{
    return {std::lround(position.x / NODE_SPACING), std::lround(position.y / ANTENNA_SPACING)};
}

} // namespace

FloorPlan
FreeSpace()
{
    FloorPlan plan;
    plan.storeys.emplace_back().height = 3;
    return plan;
}

Complex
ResponseAt(const Taps& taps, double frequency)
{
    Complex sum;
    for (const auto& tap : taps)
    {
        sum += tap.amplitude * std::polar(1.0, -2 * M_PI * frequency * tap.delay);
    }
    return sum;
}

Taps
DrawTaps(std::mt19937& random, double gainDb, unsigned count)
{
    std::normal_distribution<double> normal(0, std::sqrt(std::pow(10, gainDb / 10) / count / 2));
    std::uniform_real_distribution<double> delay(0, 200e-9);
    Taps taps(count);
    for (auto& tap : taps)
    {
        tap = {delay(random), {normal(random), normal(random)}};
    }
    return taps;
}

void
Place(Ptr<Node> node, const Vector& position)
{
    if (!node->GetObject<MobilityModel>())
    {
        node->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
    }
    node->GetObject<MobilityModel>()->SetPosition(position);
}

Ptr<TapModel>
TapModel::Make()
{
    const auto model = CreateObject<TapModel>();
    model->SetFloorPlan(FreeSpace());
    return model;
}

Vector
TapModel::GetPosition(unsigned node)
{
    return {node * NODE_SPACING, 0, 1};
}

std::vector<DiversityAntenna>
TapModel::GetAntennas(unsigned count)
{
    std::vector<DiversityAntenna> antennas(count);
    for (unsigned i = 0; i < count; ++i)
    {
        antennas[i].offset.y = i * ANTENNA_SPACING;
    }
    return antennas;
}

void
TapModel::Set(Port a, Port b, const Taps& taps)
{
    m_taps[std::minmax(a, b)] = taps;
    ++m_revision;
}

indoorchannel::ChannelVariation
TapModel::GetVariation() const
{
    return {m_revision, 0};
}

void
TapModel::SetFlat(unsigned sender, unsigned receiver, const std::vector<Complex>& channel)
{
    for (unsigned antenna = 0; antenna < channel.size(); ++antenna)
    {
        Set({sender, 0}, {receiver, antenna}, {{0, channel[antenna]}});
    }
}

Taps
TapModel::Get(Port a, Port b) const
{
    const auto found = m_taps.find(std::minmax(a, b));
    return found == m_taps.end() ? Taps{} : found->second;
}

Taps
TapModel::Find(const IndoorLink& link) const
{
    if (m_recording)
    {
        m_record.push_back(link);
    }
    return Get(PortAt(link.tx.position), PortAt(link.rx.position));
}

Complex
TapModel::GetChannel(const IndoorLink& link) const
{
    return ResponseAt(Find(link), link.frequency);
}

ImpulseResponse
TapModel::GetImpulseResponse(const IndoorLink& link) const
{
    Taps taps = Find(link);
    for (auto& tap : taps)
    {
        tap.amplitude = ResponseAt({tap}, link.frequency);
    }
    return ImpulseResponse(taps);
}

const std::vector<IndoorLink>&
TapModel::GetRecord() const
{
    return m_record;
}

void
TapModel::Record()
{
    m_recording = true;
    m_record.clear();
}

} // namespace ns3::indoortest
