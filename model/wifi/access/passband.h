// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PASSBAND_H
#define INDOOR_CHANNEL_PASSBAND_H

#include "../../link/tone-matrices.h"

#include "ns3/ptr.h"
#include "ns3/simple-ref-count.h"

#include <cstdint>
#include <forward_list>
#include <vector>

namespace ns3
{
class SpectrumModel;
}

namespace ns3::indoorchannel
{

/// A range of frequencies.
struct Span
{
    double low;  //!< Hz
    double high; //!< Hz

    double GetCentre() const
    {
        return (low + high) / 2;
    }

    double GetWidth() const
    {
        return high - low;
    }

    bool Contains(double frequency) const
    {
        return low <= frequency && frequency < high;
    }

    bool operator==(const Span& other) const
    {
        return low == other.low && high == other.high;
    }
};

/// \return the tones at which a Wi-Fi channel is sampled
ToneAxis MakeTones(const Span& channel);

/// \return Hz at which a link is traced: the narrower channel's centre, whichever end sends
double ChooseCarrier(const Span& sender, const Span& receiver);

/// The channel that a radio listens to: the bins in which its PHY counts power, and its tones.
struct Passband : SimpleRefCount<Passband>
{
    /// For Yans, where each tone is a bin. Without perTone there is one.
    Passband(const Span& channel, bool perTone);

    /// For a SpectrumWifiPhy. Without perTone, each bin is a tone.
    Passband(const Span& channel, const SpectrumModel& model, bool perTone);

    Span span;
    ToneAxis tones;
    uint32_t spectrumModel{0};            //!< its uid; 0 on Yans
    std::size_t firstBin{0};              //!< where in that model the bins start
    double binWidth{0};                   //!< Hz; unused on Yans
    std::vector<double> bins;             //!< Hz, of each one's centre
    std::vector<uint32_t> binOfTone;      //!< the nearest
    std::vector<uint32_t> firstBinOfTone; //!< of those nearest to it; then the number of bins
};

/// How a signal's power was spread over a passband when it was sent.
class Emission : public SimpleRefCount<Emission>
{
  public:
    /// \param power in each of the passband's bins
    Emission(Ptr<const Passband> passband, std::vector<double> power);

    /// The part of it that lies in a band.
    struct Portion
    {
        Span band;
        double power;                //!< the sum over the bins
        std::vector<uint32_t> tones; //!< those that carry the signal, and not just its skirts
    };

    /// \return a reference that lasts as long as the emission
    const Portion& In(const Span& band) const;

    const Ptr<const Passband> passband;
    const std::vector<double> byBin;
    std::vector<double> byTone;
    std::vector<double> peaks; //!< for each tone, the power of its strongest bin

  private:
    mutable std::forward_list<Portion> m_portions; //!< many signals share an emission
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PASSBAND_H
