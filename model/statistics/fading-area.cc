// SPDX-License-Identifier: GPL-2.0-only

#include "fading-area.h"

#include "../propagation/site-specific-propagation-loss-model.h"
#include "../support/wavelength.h"
#include "point-pairs.h"
#include "samples.h"

namespace ns3
{

using namespace indoorchannel;

FadingArea::FadingArea(std::vector<Vector> points)
    : m_points(std::move(points))
{
    for (std::size_t i = 0; i < m_points.size(); ++i)
    {
        if (!std::isfinite(m_points[i].GetLength()))
        {
            throw IndoorChannelError("points[" + std::to_string(i) + "] is not finite");
        }
    }
}

FadingArea::FadingArea(const Vector& centre, double frequency, std::size_t layers)
    : FadingArea([&] {
          constexpr int HALF = 10;
          const double step = Wavelength(frequency) / 4;
          std::vector<Vector> points;
          for (std::size_t layer = 0; layer < layers; ++layer)
          {
              const double z = layer - (layers - 1) / 2.0;
              for (int y = -HALF; y <= HALF; ++y)
              {
                  for (int x = -HALF; x <= HALF; ++x)
                  {
                      points.push_back(centre + Vector(x * step, y * step, z * step));
                  }
              }
          }
          return points;
      }())
{
}

const std::vector<Vector>&
FadingArea::GetPoints() const
{
    return m_points;
}

FadingArea::Field
FadingArea::Sample(Ptr<const SiteSpecificPropagationLossModel> model, const IndoorLink& link) const
{
    std::vector<IndoorLink> links(m_points.size(), link);
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        links[i].rx.position = m_points[i];
    }
    Field field;
    for (const IndoorLinkState& state : model->GetStates(links))
    {
        field.envelopes.push_back(std::abs(state.channel));
        field.traced.push_back(state.traced);
    }
    return field;
}

std::vector<FadingArea::Branches>
FadingArea::GetBranches(const std::vector<double>& envelopes,
                        Direction direction,
                        double maxSpacing) const
{
    CheckOneEach(envelopes.size(), m_points.size());
    if (!(maxSpacing > 0))
    {
        throw IndoorChannelError("the greatest spacing must be positive");
    }
    std::vector<Branches> result;
    for (const PointPairs& pairs : FindPairs(m_points, direction, maxSpacing))
    {
        Branches branches{pairs.spacing, {}, {}};
        for (const auto& [first, second] : pairs.indices)
        {
            branches.first.push_back(envelopes[first]);
            branches.second.push_back(envelopes[second]);
        }
        result.push_back(std::move(branches));
    }
    return result;
}

} // namespace ns3
