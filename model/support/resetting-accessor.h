// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RESETTING_ACCESSOR_H
#define INDOOR_CHANNEL_RESETTING_ACCESSOR_H

#include "ns3/attribute.h"

namespace ns3::indoorchannel
{

/// An attribute accessor that tells the object after each change, so that no cache goes stale.
template <typename Owner>
class ResettingAccessor : public AttributeAccessor
{
  public:
    ResettingAccessor(const Ptr<const AttributeAccessor>& inner, void (Owner::*reset)())
        : m_inner(inner),
          m_reset(reset)
    {
    }

    bool Set(ObjectBase* object, const AttributeValue& value) const override
    {
        const bool done = m_inner->Set(object, value);
        if (done)
        {
            (dynamic_cast<Owner*>(object)->*m_reset)();
        }
        return done;
    }

    bool Get(const ObjectBase* object, AttributeValue& value) const override
    {
        return m_inner->Get(object, value);
    }

    bool HasGetter() const override
    {
        return m_inner->HasGetter();
    }

    bool HasSetter() const override
    {
        return m_inner->HasSetter();
    }

  private:
    Ptr<const AttributeAccessor> m_inner;
    void (Owner::*m_reset)();
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RESETTING_ACCESSOR_H
