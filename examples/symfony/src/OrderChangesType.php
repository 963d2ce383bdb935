<?php

namespace Example;

use Symfony\Component\Form\AbstractType;
use Symfony\Component\Form\Extension\Core\Type\CollectionType;
use Symfony\Component\Form\Extension\Core\Type\HiddenType;
use Symfony\Component\Form\FormBuilderInterface;

/** The form for post="changes". It declares the grid's markers, and its data is an OrderChanges. */
class OrderChangesType extends AbstractType
{
    public function buildForm(FormBuilderInterface $builder, array $options): void
    {
        $builder
            ->add('lines_post', HiddenType::class, ['mapped' => false])
            ->add('lines_count', HiddenType::class, ['mapped' => false])
            ->add('lines_deleted', CollectionType::class, [
                'property_path' => 'deleted',
                'entry_type' => HiddenType::class,
                'allow_add' => true,
            ]);
    }

    public function getParent(): string
    {
        return OrderType::class;
    }
}
