// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_NULLABLE_ACCESSOR_H
#define INDOOR_CHANNEL_NULLABLE_ACCESSOR_H

#include "ns3/pointer.h"

namespace ns3::indoorchannel
{

/// An accessor for a pointer attribute that may be set to null, which ns-3's own refuses.
template <typename Owner, typename Pointee>
class NullableAccessor : public AttributeAccessor
{
  public:
    explicit NullableAccessor(Ptr<Pointee> Owner::*member)
        : m_member(member)
    {
    }

    bool Set(ObjectBase* object, const AttributeValue& value) const override
    {
        // The attribute's checker has already checked the types.
        dynamic_cast<Owner&>(*object).*m_member =
            dynamic_cast<const PointerValue&>(value).Get<Pointee>();
        return true;
    }

    bool Get(const ObjectBase* object, AttributeValue& value) const override
    {
        auto* pointer = dynamic_cast<PointerValue*>(&value);
        if (pointer != nullptr)
        {
            pointer->SetObject(dynamic_cast<const Owner&>(*object).*m_member);
        }
        return pointer != nullptr;
    }

    bool HasGetter() const override
    {
        return true;
    }

    bool HasSetter() const override
    {
        return true;
    }

  private:
    Ptr<Pointee> Owner::*m_member;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_NULLABLE_ACCESSOR_H
