ActiveRecord::Schema.verbose = false
ActiveRecord::Schema.define do
  create_table :orders do |t|
    t.integer :lock_version, null: false, default: 0
    t.timestamps precision: 6
  end
  create_table :lines do |t|
    t.references :order
    t.integer :position
    t.string :type, :name, :size, :photo
    t.decimal :price
    t.date :due
    t.boolean :gift
    t.json :tags, default: []
    t.text :text
  end
  create_table :parts do |t|
    t.references :line
    t.string :name
  end
  create_table :recipes do |t|
    t.string :name
  end
  create_table :steps do |t|
    t.references :recipe
    t.string :text
  end
  create_table :articles do |t|
    t.string :name
    t.decimal :price
    t.integer :lock_version, null: false, default: 0
  end
  create_table :products do |t|
    t.string :name
    t.decimal :price
  end
end
