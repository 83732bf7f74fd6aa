// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CHANNEL_REPORT_H
#define INDOOR_CHANNEL_CHANNEL_REPORT_H

#include "../access/awgn-curve.h"
#include "../hearing/ledger.h"
#include "../sending/transmitter.h"

#include <array>

namespace ns3::indoorchannel
{

/// What a receiver last measured of a sender's channel, as it would feed it back.
struct ChannelReport
{
    /// \param arrival a frame from the sender, before any steering
    void Measure(Transmitter& from, FrontEnd& listener, const Signal& arrival);

    /// \param loss what other signals took from the effective SINR of a frame for this receiver
    void NoteInterference(double loss);

    /// \return the mildest of the last few losses; a lower rate is no cure for a collision
    double GetInterferenceLoss() const
    {
        return *std::max_element(m_losses.begin(), m_losses.end());
    }

    Transmitter* sender{nullptr}; //!< of the radio that keeps the report
    Ptr<FrontEnd> receiver;
    Mac48Address address; //!< the receiver's
    Ptr<const PairChannel> pair;
    Span passband{};
    std::size_t antenna{0}; //!< in a scheme that uses only one
    Combining combining{};
    double power{0};      //!< W sent before any back-off, were the channel 1
    uint64_t revision{0}; //!< counts the changes

  private:
    std::array<double, 3> m_losses{1, 1, 1};
    std::size_t m_noted{0};
};

/// What a report promises for payloads of some number of streams and some width.
class Forecast
{
  public:
    /// \param width MHz
    Forecast(const ChannelReport& report,
             WifiModulationClass modulation,
             std::size_t streams,
             double width);

    /// \return the mode's constellation, code and streams
    Mcs GetMcs(WifiMode mode) const;

    /// \param loss a factor on each SINR \return the effective SINR in the mode, at its own power
    double GetSinr(WifiMode mode, double loss) const;

    /// \return the chance that the bits arrive at that SINR
    double GetSuccessRate(const Chunk& chunk, double loss) const;

  private:
    const ChannelReport& m_report;
    AwgnCurve m_curve; //!< the receiver's
    std::size_t m_streams;
    double m_width;
    bool m_agreedLdpc{false};
    std::vector<float> m_sinrs{0}; //!< on each stream and tone, between ideal radios in noise alone
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_CHANNEL_REPORT_H
