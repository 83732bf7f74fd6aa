// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TAP_MODEL_H
#define INDOOR_CHANNEL_TAP_MODEL_H

#include "../../model/propagation/model-access.h"

#include "ns3/antenna-diversity.h"
#include "ns3/node-container.h"
#include "ns3/site-specific-propagation-loss-model.h"

#include <map>
#include <random>
#include <vector>

namespace ns3::indoortest
{

using Complex = std::complex<double>;
using Taps = std::vector<ImpulseResponse::Tap>; //!< with amplitudes at 0 Hz

/// \return a building with nothing in it
FloorPlan FreeSpace();

/// \return the sum of the taps at a frequency in Hz
Complex ResponseAt(const Taps& taps, double frequency);

/// \return Rayleigh taps within 200 ns, whose mean powers sum to the gain
Taps DrawTaps(std::mt19937& random, double gainDb, unsigned count);

/// Gives the node a constant position.
void Place(Ptr<Node> node, const Vector& position);

/// A reciprocal channel that a test dictates. It tells nodes and antennas by their positions.
class TapModel : public SiteSpecificPropagationLossModel, public indoorchannel::RepeatableChannel
{
  public:
    /// An antenna of a node.
    using Port = std::pair<unsigned, unsigned>;

    /// \return a model with no links set
    static Ptr<TapModel> Make();

    /// \return where the node with this id must stand
    static Vector GetPosition(unsigned node);

    /// \return antennas that this model can tell apart
    static std::vector<DiversityAntenna> GetAntennas(unsigned count);

    /// Sets a link. Those that are never set carry nothing.
    void Set(Port a, Port b, const Taps& taps);

    /// Sets a flat channel from the sender to each antenna of the receiver.
    void SetFlat(unsigned sender, unsigned receiver, const std::vector<Complex>& channel);

    /// \return a link's taps
    Taps Get(Port a, Port b) const;

    Complex GetChannel(const IndoorLink& link) const override;
    ImpulseResponse GetImpulseResponse(const IndoorLink& link) const override;

    /// Radios then keep its responses as they keep the tracer's, on the path that scripts take.
    indoorchannel::ChannelVariation GetVariation() const override;

    /// \return the links that were asked for since Record
    const std::vector<IndoorLink>& GetRecord() const;

    /// Starts to keep the links that are asked for.
    void Record();

  private:
    Taps Find(const IndoorLink& link) const;

    std::map<std::pair<Port, Port>, Taps> m_taps;
    uint64_t m_revision{0};
    bool m_recording{false};
    mutable std::vector<IndoorLink> m_record;
};

} // namespace ns3::indoortest

#endif // INDOOR_CHANNEL_TAP_MODEL_H
